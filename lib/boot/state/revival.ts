/** What the revivers of one page share. */
export interface Revival {
  /** The instances of registered classes, whose `@client` methods are to run. */
  readonly instances: object[];
  /** What is done only when the whole state has been read and accepted. */
  readonly steps: (() => void)[];
}
