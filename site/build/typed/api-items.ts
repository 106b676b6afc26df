// What the reference shows of the library.

/** Where an item is in the reference. */
export interface ApiLink {
  specifier: string;
  anchor: string;
}

/** An export, or a member of one. */
export interface ApiItem {
  name: string;
  /** Its declarations, without their members' where those are listed. */
  signature: string;
  /** Its TSDoc, as Markdown. */
  about: string;
  examples: string[];
  members: ApiItem[];
  /** It is one of a long run of alike exports, such as the tag functions. */
  isTag?: boolean;
  /** Its id on its page, if that is not its name. */
  anchor?: string;
  /** The library's names in its signature and in its members'. */
  links?: Record<string, ApiLink>;
  /** The members that it has from each type that it extends. */
  inherited?: (ApiLink & { name: string; members: string[] })[];
  /** What its examples take as the reader's own, and how that is declared. */
  given?: { names: string[]; code: string };
}

/** An entry point and its exports. */
export interface ApiModule {
  specifier: string;
  items: ApiItem[];
  /** What signatures name, and no entry point exports. */
  supporting: ApiItem[];
}
