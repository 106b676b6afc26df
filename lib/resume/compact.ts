import type { PageState, SleeperRow, StateRecord, Value } from './format.ts';

/** How deeply objects are written inside each other. Reading them is recursive. */
const DEPTH_LIMIT = 8;

/** The number of the record that a value refers to, or -1. */
const indexIn = (value: unknown): number =>
  Array.isArray(value) && typeof value[0] === 'number' ? value[0] : -1;

/**
 * Makes a state smaller, and quicker to read. A plain object becomes a JSON object, which stands in its place
 * if only one value refers to it. A component that only its sleeper refers to goes into that row, where a
 * browser can leave it until it wakes. What nothing refers to is dropped.
 */
export function compact<Named extends Record<string, Value>>(
  records: readonly StateRecord[],
  named: Named,
  rows: readonly SleeperRow[],
  needed: readonly Value[],
): Named & Pick<PageState, 'sleepers' | 'records'> {
  const uses = new Uint32Array(records.length);
  const reached: number[] = [];
  const count = (value: unknown) => {
    const index = indexIn(value);
    if (index < 0) return;
    if (!uses[index]) reached.push(index);
    uses[index] = (uses[index] ?? 0) + 1;
  };
  for (const value of [...Object.values(named), ...needed]) count(value);
  for (const [component, , , , key, reads = []] of rows)
    for (const value of [component, key, ...reads.map((read) => read[2])]) count(value);
  for (const index of reached) records[index]?.forEach(count);

  const numbers = new Map<number, number>();
  const convert = (value: Value, depth: number): Value => {
    const index = indexIn(value);
    const record = records[index];
    if (!record) return value;
    if (record[0] === 'object' && uses[index] === 1 && depth < DEPTH_LIMIT)
      return objectOf(record, depth + 1);
    if (!numbers.has(index)) numbers.set(index, numbers.size);
    return [numbers.get(index) ?? 0];
  };
  const objectOf = (record: StateRecord, depth: number) => {
    // With no prototype, `__proto__` is a key like any other.
    const object: Record<string, Value> = Object.create(null);
    for (let part = 1; part < record.length; part += 2)
      object[`${record[part]}`] = convert(record[part + 1] as Value, depth);
    return object;
  };
  const recordOf = ([kind, ...parts]: StateRecord): StateRecord => [
    kind,
    ...parts.map((part) => convert(part, 0)),
  ];

  const values = Object.entries(named).map(([name, value]) => [name, convert(value, DEPTH_LIMIT)]);
  for (const value of needed) convert(value, DEPTH_LIMIT);
  const sleepers = rows.map(([component, parent, flags, content, key, reads]): SleeperRow => {
    const own = uses[indexIn(component)] === 1 && records[indexIn(component)];
    const row: SleeperRow = [own ? recordOf(own) : convert(component as Value, 0), parent, flags, content];
    if (key !== undefined) row.push(convert(key, 0));
    if (reads)
      row.push(
        reads.map(([provider, digest, value]) =>
          value === undefined ? [provider, digest] : [provider, digest, convert(value, 0)],
        ),
      );
    return row;
  });
  // The map grows while it is gone through.
  const kept: PageState['records'] = [];
  for (const index of numbers.keys()) {
    const record = records[index] as StateRecord;
    kept.push(record[0] === 'object' ? objectOf(record, 0) : recordOf(record));
  }
  return { ...Object.fromEntries(values), sleepers, records: kept };
}
