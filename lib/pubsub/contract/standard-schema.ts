/** One thing that a schema found wrong. */
export interface SchemaIssue {
  readonly message: string;
  readonly path?: ReadonlyArray<PropertyKey | { readonly key: PropertyKey }> | undefined;
}

/** What a schema makes of a value. */
export type SchemaResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: ReadonlyArray<SchemaIssue> };

/** The part of Standard Schema, version 1, that Heddle uses. Zod, Valibot and ArkType schemas fit it. */
export interface StandardSchema<Input, Output> {
  readonly '~standard': {
    readonly version: 1;
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

const issuesShown = 5;

/** Lists the first few issues, each with its path: `items.0.price: Expected a number`. */
export function describeIssues(issues: ReadonlyArray<SchemaIssue>): string {
  const lines = Array.from(issues.slice(0, issuesShown), ({ message, path = [] }) => {
    const keys = Array.from(path, (step) => String(typeof step === 'object' ? step.key : step));
    return keys.length > 0 ? `${keys.join('.')}: ${message}` : message;
  });
  if (issues.length > issuesShown) lines.push(`and ${issues.length - issuesShown} more`);
  return lines.join('; ');
}
