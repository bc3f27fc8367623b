import { useUploadFile } from '@acme/data-layer/react';

export function UploadPage() {
  const { mutate, data: stored } = useUploadFile();
  const upload = (file: File | undefined) => file && mutate({ body: { file } });
  return (
    <>
      <label>
        File <input type="file" onChange={({ target }) => upload(target.files?.[0])} />
      </label>
      {stored && <p>{`Stored ${stored.name} (${stored.size} bytes) as ${stored.id}`}</p>}
    </>
  );
}
