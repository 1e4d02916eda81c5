import fs from 'node:fs';
import path from 'node:path';

export default ({ scratch }) => {
  const open = path.join(scratch, 'shop');
  fs.mkdirSync(open);
  fs.writeFileSync(path.join(open, 'Cart.java'), '/* @test\n * @sumary x\n */\nclass Cart {}\n');
  return { open };
};
