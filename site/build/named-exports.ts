import type { ApiItem, ApiModule } from './typed/api-items.ts';

/** An export, with its entry point. */
export interface NamedExport {
  module: ApiModule;
  item: ApiItem;
}

/**
 * The exports that some prose names as inline code. A plain word such as `attempt` may just as well be a field
 * or a variable, so the code that goes with the prose decides which export is meant, if any.
 */
export function namedExports(api: ApiModule[], prose: string, code: string): NamedExport[] {
  const words = new Set(Array.from(prose.matchAll(/`(?:new |@)?(\w+)[`(.<]/g), ([, word]) => word));
  const text = `${prose}\n${code}`;
  const imports = Array.from(text.matchAll(/import (?:type )?\{([^}]*)\} from '(heddle[^']*)'/g));
  const members = new Set(api.flatMap(({ items }) => items.flatMap(memberNames)));

  const likelihood = ({ module: { specifier }, item: { name } }: NamedExport) => {
    const isImported = imports.some(
      ([, names = '', from]) =>
        (from === specifier || from === 'heddle') && names.split(/\W+/).includes(name),
    );
    if (isImported || prose.includes(`\`@${name}\``)) return 3;
    if (members.has(name)) return 0;
    if (text.includes(`'${specifier}'`) || text.includes(`\`${specifier}\``)) return 2;
    const isCoined = /.[A-Z]/.test(name);
    return isCoined ? 1 : 0;
  };

  const candidates = api
    .flatMap((module) => module.items.map((item) => ({ module, item })))
    .filter(({ item }) => words.has(item.name) && !item.isTag && item.name !== 'default')
    .filter((candidate) => likelihood(candidate) > 0);
  return Array.from(Map.groupBy(candidates, ({ item }) => item.name).values(), (alike) =>
    alike.reduce((best, each) => (likelihood(each) > likelihood(best) ? each : best)),
  );
}

const memberNames = ({ members }: ApiItem) => members.map(({ name }) => name);
