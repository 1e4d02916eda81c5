import { SaxesParser } from 'saxes';

export type Attributes = Readonly<Record<string, string | undefined>>;

export interface XmlListener {
  open(name: string, attributes: Attributes): void;
  close(name: string): void;
  text?(text: string): void;
}

/** Reads XML in chunks, so that a file of hundreds of megabytes needs little memory. It throws where the XML is damaged. */
export class XmlReader {
  private readonly parser = new SaxesParser({ position: false, xmlns: false } as const);

  constructor(listener: XmlListener) {
    this.parser.on('opentag', ({ name, attributes }) => listener.open(name, attributes));
    this.parser.on('closetag', ({ name }) => listener.close(name));
    this.parser.on('text', (text) => listener.text?.(text));
  }

  read(chunk: string): void {
    this.parser.write(chunk);
  }
}
