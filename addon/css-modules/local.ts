import { helper } from '@ember/component/helper';

type Names = string | undefined | null | false | Names[];

/** embroider-css-modules' `{{local styles "a" (array "b" "c")}}`, which skips unknown names. */
export const localHelper = helper((given) => {
  const styles = given[0] as Record<string, string | undefined>;
  const classesOf = (names: Names): string =>
    Array.isArray(names)
      ? names.map(classesOf).filter(Boolean).join(' ')
      : (names && styles[names]) || '';
  return classesOf(given.slice(1) as Names[]);
});
