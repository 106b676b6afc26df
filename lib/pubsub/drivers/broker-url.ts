/**
 * Checks `options.url`, and gives it with a function that unescapes its parts. No error quotes the URL,
 * since a malformed one can have its password anywhere.
 */
export function parseBrokerUrl(
  text: unknown,
  schemes: readonly string[],
  advice: string,
): { url: URL; decode: (part: string) => string } {
  function refuse(fault: string): never {
    throw new TypeError(`options.url ${fault}. ${advice}`);
  }

  if (typeof text !== 'string' || text === '') refuse('is missing');
  if (!URL.canParse(text)) refuse('is not a URL');
  const url = new URL(text);
  if (!schemes.includes(url.protocol.slice(0, -1))) {
    refuse(`must start with ${schemes.map((scheme) => `${scheme}://`).join(' or ')}`);
  }
  if (url.hostname === '') refuse('has no host');
  // A bare /, ? or # in a password ends the host early, and the user's name would be taken for it.
  if (`${url.pathname}${url.search}${url.hash}`.includes('@')) refuse('has an @ after its host');

  const decode = (part: string) => {
    try {
      return decodeURIComponent(part);
    } catch {
      return refuse('has a % that starts no escape');
    }
  };
  return { url, decode };
}
