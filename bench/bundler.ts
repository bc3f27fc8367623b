import { buildSync } from 'esbuild';
import { gzipSync } from 'node:zlib';
import type { Row } from './scenario.js';

export interface Bundle {
  /** Minified and gzipped. */
  bytes: number;
  /** The files that left code in it. */
  modules: string[];
}

export function bundleOf(folder: string, contents: string, external: string[] = []): Bundle {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: folder },
    absWorkingDir: folder,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
    tsconfigRaw: {},
    external,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0]?.inputs ?? {});
  return {
    bytes: gzipSync(outputFiles[0]?.text ?? '', { level: 9 }).length,
    modules: inputs.flatMap(([path, { bytesInOutput }]) => (bytesInOutput > 0 ? [path] : [])),
  };
}

export function sizeRow(work: string, { bytes }: Bundle, target?: number): Row {
  return { work: `${work}, kB`, ours: `${bytes} B`, other: '', figure: bytes / 1000, target };
}
