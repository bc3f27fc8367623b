export interface BffOptions {
  name: string;
  source?: string;
  select?: string[];
  project?: string;
  directory?: string;
  skipFormat?: boolean;
  skipPackageJson?: boolean;
}
