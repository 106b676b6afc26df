/** The focused element in the document or shadow root of `node`, looking into shadow roots. */
export function focusedNear(node: Node): Element | null | undefined {
  let focused = (node.getRootNode() as Partial<DocumentOrShadowRoot>).activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  return focused;
}

/** The selection as seen from `node`. Chrome shows one inside a shadow root only to that root. */
export function selectionNear(node: Node): Selection | null {
  return (node.getRootNode() as Partial<Document>).getSelection?.() ?? getSelection();
}
