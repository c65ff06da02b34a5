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
