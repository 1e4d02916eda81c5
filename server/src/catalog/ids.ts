/** An id without its `#id` and `?method`. A folder's name may hold either sign. */
export function fileOf(id: string): string {
  return /^.*?\.(?:java|sh|html|jasm|jcod)(?=[#?])/.exec(id)?.[0] ?? id;
}

/** An id without its `?method`. */
export function testOf(id: string): string {
  const mark = id.indexOf('?', fileOf(id).length);
  return mark < 0 ? id : id.slice(0, mark);
}
