import { DataLayerProvider } from '@acme/data-layer/react';
import { createMockClient } from '@acme/data-layer/testing';
import { render, screen } from '@testing-library/react';
import App from './app';

it("lists the mock client's orders", async () => {
  render(
    <DataLayerProvider client={createMockClient()}>
      <App />
    </DataLayerProvider>,
  );
  expect(await screen.findAllByRole('row', {}, { timeout: 20_000 })).not.toHaveLength(0);
}, 30_000);
