declare module 'broccoli-funnel' {
  import type { InputNode } from 'broccoli-node-api';

  type Matcher = string | RegExp | ((path: string) => boolean);

  interface FunnelOptions {
    srcDir?: string;
    destDir?: string;
    include?: Matcher[];
    exclude?: Matcher[];
    files?: string[] | (() => string[]);
    getDestinationPath?(path: string): string;
    allowEmpty?: boolean;
    annotation?: string;
  }

  export default function funnel(tree: InputNode, options?: FunnelOptions): InputNode;
}

declare module 'broccoli-merge-trees' {
  import type { InputNode } from 'broccoli-node-api';

  export default function mergeTrees(
    trees: InputNode[],
    options?: { overwrite?: boolean; annotation?: string },
  ): InputNode;
}
