let isAllowed: boolean | undefined;

/** Whether the site's Content Security Policy lets an inline script run. A frame inherits it, and starts with one. */
export function allowsInlineScripts(): boolean {
  if (isAllowed === undefined) {
    const probe = Object.assign(document.createElement('script'), {
      text: 'document.currentScript.remove()',
    });
    document.head.append(probe);
    isAllowed = !probe.isConnected;
    probe.remove();
  }
  return isAllowed;
}
