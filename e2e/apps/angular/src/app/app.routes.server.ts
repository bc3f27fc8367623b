import { RenderMode, type ServerRoute } from '@angular/ssr';

export const serverRoutes: ServerRoute[] = [
  { path: 'customers/:id', renderMode: RenderMode.Server },
  { path: 'account', renderMode: RenderMode.Server },
  { path: 'switch-user', renderMode: RenderMode.Server },
  { path: '**', renderMode: RenderMode.Client },
];
