import { packLibrary, tarballName } from '../../scripts/pack-library.ts';
import { packStarter, starterName } from './starter.ts';

/** The archives that the site serves as `NAME.tgz`, each with the shell text on either side of its URL. */
export const downloads = {
  library: { name: tarballName, pack: packLibrary, before: 'npm install ', after: '' },
  starter: {
    name: starterName,
    pack: packStarter,
    before: 'curl -fLO ',
    after: `\ntar -xzf ${starterName}.tgz\ncd ${starterName}\nnpm install`,
  },
};

/** A page's MDX with each `<Install />` written out as a block of commands. `urlOf` locates a path of the site. */
export function installsAsMarkdown(body: string, urlOf: (path: string) => URL): string {
  return body.replace(/^<Install( starter)? \/>/gm, (_, starter?: string) => {
    const { name, before, after } = starter ? downloads.starter : downloads.library;
    return `\`\`\`sh\n${before}${urlOf(`/${name}.tgz`)}${after}\n\`\`\``;
  });
}
