/** The engine's messages name keys and flags, which suit the command line. This gives them as the page should say them. */
export function inPageWords(message: string, label?: string): string {
  const plain = message.replace(/ \((on the command line: [^)]*|[a-z]+_[a-z_]+)\)/g, "");
  return label ? plain.replace(/^“\w+”/, () => `“${label}”`) : plain;
}
