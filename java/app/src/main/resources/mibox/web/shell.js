// Words of a command that the reader is to paste: into PowerShell on Windows, and a POSIX shell elsewhere.

/** @param {string} word */
export function shellWord(word) {
  if (navigator.userAgent.includes("Windows")) {
    // PowerShell takes curly quotes for quotes too.
    return /^[\w./=][\w./=-]*$/.test(word)
      ? word
      : `'${word.replace(/['\u2018-\u201b]/g, "$&$&")}'`;
  }
  return /^[\w./=,][\w./=,-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
