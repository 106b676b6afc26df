import { type PluginOptions, Project, STYLES } from '../compiler/plugins/project.ts';
import { Styles } from '../view/styles/styles.ts';

/**
 * A Vite plugin that makes server code import its collected styles. The compiler does so only for the
 * client, but Astro finds a page's CSS among the server's modules, and many components never reach a client.
 */
export function serverStyles(options: PluginOptions) {
  const project = new Project({ ...options, templates: false });
  return {
    name: 'heddle:server-styles',
    enforce: 'pre',
    configResolved({ root }: { root: string }) {
      project.root = root;
    },
    // In dev, a page asks for each of its sheets by URL.
    resolveId: (url: string) => (url[0] === '/' && STYLES.test(url.slice(1)) ? url.slice(1) : undefined),
    load: (id: string) => project.styles.get(id),
    transform(source: string, id: string, hook?: { ssr?: boolean }) {
      const [path = id, query = ''] = id.split('?');
      if (!hook?.ssr || !project.includes(path) || /\b(raw|url)\b/.test(query)) return undefined;
      const css = source.includes('styles') && project.compile(source, path, 'server')?.css;
      if (!css) return undefined;
      // The name that client code imports it by, so that a page gets it once.
      const specifier = `virtual:heddle-styles/${new Styles(css).id}.css`;
      project.styles.set(specifier, css);
      return { code: `${source}\nimport '${specifier}';\n`, map: null };
    },
  };
}
