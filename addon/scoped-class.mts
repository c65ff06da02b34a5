// App code's `scopedClass`, for a test that imports it. In app code, the build replaces each call.

/** A test has no stylesheet, so its classes keep their names. */
export function scopedClass(...names: string[]): string {
  return names.join(' ');
}

export default scopedClass;
