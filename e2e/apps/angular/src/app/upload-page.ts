import { FilesRepository } from '@acme/data-layer';
import type { StoredFile } from '@acme/data-layer/contracts/shop';
import { Component, inject, signal } from '@angular/core';

@Component({
  selector: 'app-upload-page',
  template: `
    <label>File <input #input type="file" (change)="upload(input.files?.[0])" /></label>
    <progress [value]="progress()"></progress>
    @if (stored(); as file) {
      <p>Stored {{ file.name }} ({{ file.size }} bytes) as {{ file.id }}</p>
    }
  `,
})
export class UploadPage {
  private readonly files = inject(FilesRepository);
  protected readonly progress = signal(0);
  protected readonly stored = signal<StoredFile | undefined>(undefined);

  protected upload(file: File | undefined): void {
    if (!file) return;
    this.files
      .uploadFile(
        { body: { file } },
        { onUploadProgress: ({ loaded, total = 1 }) => this.progress.set(loaded / total) },
      )
      .subscribe((stored) => this.stored.set(stored));
  }
}
