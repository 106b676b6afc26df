import { fetchData, type SiteData } from './site-data.ts';

/** Fetches the code or the declarations of some bundled packages, as one record. */
export async function fetchPackages(
  packages: SiteData['packages'],
  names: string[],
  part: 'code' | 'types',
): Promise<Record<string, string>> {
  const fetchOne = (name: string) =>
    fetchData<Record<string, string>>(packages[name]?.[part] ?? '').catch((error: Error) => {
      throw new Error(
        `${name} did not load: ${error.message} Check your connection, and run the code again.`,
      );
    });
  return Object.assign({}, ...(await Promise.all(names.map(fetchOne))));
}
