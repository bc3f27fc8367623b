export const PACKAGE = 'nx-data-layer';
export const PLUGIN = 'nx-data-layer/plugin';
export const SYNC_GENERATOR = 'nx-data-layer:sync';

/** The `options` of the plugin's entry in nx.json. */
export interface PluginOptions {
  codegenTargetName: string;
  syncCheckTargetName: string;
  pullSchemaTargetName: string;
  usageTargetName: string;
  acceptTargetName: string;
}

export const DEFAULT_OPTIONS: PluginOptions = {
  codegenTargetName: 'codegen',
  syncCheckTargetName: 'sync-check',
  pullSchemaTargetName: 'pull-schema',
  usageTargetName: 'usage',
  acceptTargetName: 'accept',
};
