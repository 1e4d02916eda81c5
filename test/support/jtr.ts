/** A section of a .jtr, with the line counts that jtreg would write. */
export function section(
  name: string,
  streams: Record<string, string>,
  result = 'Passed. Execution successful',
) {
  const blocks = Object.entries(streams).map(
    ([stream, text]) =>
      `----------${stream}:(${text.split('\n').length - 1}/${text.length})----------\n${text}`,
  );
  return `#section:${name}\n${blocks.join('')}result: ${result}\n\n`;
}

/** The .jtr of test/jdk/a/A.java in a checkout at `root`. */
export function jtrOf(root: string, status: string, ...sections: string[]) {
  const escaped = (value: string) => value.replace(/[\\:]/g, '\\$&');
  const separator = root.includes('\\') ? '\\' : '/';
  const below = (name: string) => escaped([root, ...name.split('/')].join(separator));
  return `#Test Results (version 2)
#-----testdescription-----
$file=${below('test/jdk/a/A.java')}
$root=${below('test/jdk')}

#-----testresult-----
execStatus=${escaped(status)}
test=a/A.java

${sections.join('')}
test result: ${status}
`;
}
