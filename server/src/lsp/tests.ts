import type { Services } from './services';

export function serveTests(services: Services): void {
  void services;
}
