// The steps of `buildResolutionMap`, which the package has no types for.

declare module '@glimmer/resolution-map-builder/lib/get-module-config' {
  export default function (config: object): { collectionPaths: string[] };
}

declare module '@glimmer/resolution-map-builder/lib/get-module-specifier' {
  export default function (prefix: string, config: object, modulePath: string): string | null;
}
