import { readExample } from './examples.ts';
import type { ManualPage } from './manual.ts';
import { partsOf } from './page-parts.ts';

/** What a name counts for in each place, where a mention in a sentence counts 1. */
const WEIGHT = { title: 10, heading: 4, code: 2 };

const BLOCK = /^```[\s\S]*?^```/gm;

/** A page's introduction and then each of its sections, as prose and the code that it shows. */
function sectionsOf({ body }: ManualPage) {
  // Indented, so that no comment of a shell script passes for a heading.
  const text = `\n${body}`.replace(BLOCK, (block) => block.replace(/^#/gm, ' #'));
  return text.split(/^(?=#+ )/m).map((section) => {
    const examples = partsOf(section).filter(({ kind }) => kind === 'Example');
    const files = examples.flatMap(({ name }) => Object.values(readExample(name).files));
    return {
      prose: section.replace(BLOCK, ''),
      code: [...(section.match(BLOCK) ?? []), ...files].join('\n'),
    };
  });
}

/**
 * Makes a function that finds which of the `teaching` pages says most about a name, and which section of it. Of
 * equals it takes the earlier. It gives the page's index in `all`, and that of the section's heading or -1.
 */
export function guideFinder(teaching: ManualPage[], all: ManualPage[]) {
  const pages = teaching.map((page) => ({ page, sections: sectionsOf(page) }));

  /** For an export, `naming` is the pages whose prose means it, and not another thing of that name. */
  return (name: string, naming?: ManualPage[]): [page: number, heading: number] | undefined => {
    const word = `\\b${RegExp.escape(name)}\\b`;
    const inProse = new RegExp(`\`(new )?[^\`\\s]*?${word}`, 'g');
    const inHeading = new RegExp(`^#.*${word}`);
    const inCode = new RegExp(
      naming ? `import \\{[^}]*${word}[^}]*\\} from 'heddle` : `(\\.|^ +)${word}[(:]`,
      'm',
    );

    const scored = pages.map(({ page, sections }) => {
      const isInCode = sections.some(({ code }) => inCode.test(code));
      if (naming && !naming.includes(page) && !isInCode) return { page, total: 0, section: 0 };
      const counts = sections.map(
        ({ prose }) => (prose.match(inProse)?.length ?? 0) + (inHeading.test(prose) ? WEIGHT.heading : 0),
      );
      const isInTitle = new RegExp(word).test(page.data.title);
      const total =
        counts.reduce((sum, count) => sum + count) +
        (isInCode ? WEIGHT.code : 0) +
        (isInTitle ? WEIGHT.title : 0);
      return { page, total, section: isInTitle ? 0 : counts.indexOf(Math.max(...counts)) };
    });
    const [best] = scored.filter(({ total }) => total > 0).sort((a, b) => b.total - a.total);
    return best && [all.indexOf(best.page), best.section - 1];
  };
}
