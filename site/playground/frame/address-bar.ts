const MARKUP = `<style>
  div { position: fixed; inset: auto 0 0; display: flex; align-items: center; height: 32px; padding: 0 8px;
    border-top: 1px solid var(--line); background: var(--surface); color: var(--muted); font-size: 13px }
  button { width: 28px; height: 28px; border: 0; background: none; color: var(--text); font: inherit; cursor: pointer }
  button[aria-disabled=true] { opacity: 0.35; cursor: default }
  code { margin-left: 8px; overflow: hidden; text-overflow: ellipsis; white-space: nowrap }
</style><div role="group" aria-label="Address of the preview"><button aria-label="Back">←</button><button aria-label="Forward">→</button><code></code></div>`;

/** Puts Back, Forward and a path at the foot of the preview. Gives the function that updates them. */
export function showAddressBar(): (path: string, canGo: [back: boolean, forward: boolean]) => void {
  const host = document.createElement('preview-address');
  host.style.cssText = 'display: block; height: 32px';
  const root = host.attachShadow({ mode: 'open' });
  root.innerHTML = MARKUP;
  // Outside the body, which is the reader's.
  document.documentElement.append(host);

  const buttons = [...root.querySelectorAll('button')];
  for (const [index, button] of buttons.entries()) button.onclick = () => history.go(index ? 1 : -1);
  return (path, canGo) => {
    root.querySelector('code')?.replaceChildren(path);
    for (const [index, button] of buttons.entries()) button.ariaDisabled = String(!canGo[index]);
  };
}
