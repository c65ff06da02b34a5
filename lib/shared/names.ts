/** `isOpen` → `is-open`, `Forms::TextField` → `forms/text-field` */
export function dasherize(name: string): string {
  return name
    .replaceAll('::', '/')
    .replace(/(?<=[A-Za-z0-9])[A-Z]/g, '-$&')
    .toLowerCase();
}

export function lastSegment(name: string): string {
  return name.slice(name.lastIndexOf('/') + 1);
}

/** `wanted`, or else it with a number, which is then taken too. */
export function claim(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let suffix = 2; taken.has(name); suffix++) name = `${wanted}-${suffix}`;
  taken.add(name);
  return name;
}
