

# Appended to the FastAPI app: the ways in which its manual gives files.
from base64 import b64decode
from pathlib import Path

from fastapi import Header, Request
from fastapi.middleware.cors import CORSMiddleware
from fastapi.responses import FileResponse

PIXEL = b64decode("R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7")
Path("pixel.gif").write_bytes(PIXEL)
app.add_middleware(CORSMiddleware, allow_origins=["*"], allow_headers=["*"], expose_headers=["Content-Disposition"])


@app.get("/charts/{name}", operation_id="getChart", responses={200: {"content": {"image/gif": {}}}})
def get_chart(name: str):
    return FileResponse("pixel.gif", filename=f"{name}.gif")


@app.get("/sales", operation_id="getSales", response_model=list[int], responses={200: {"content": {"text/csv": {}}}})
def get_sales(request: Request, x_tenant: str = Header()):
    if request.headers["accept"] == "text/csv":
        return Response(f"{x_tenant},12\n", media_type="text/csv")
    return [12]


@app.post("/albums", operation_id="addAlbum")
async def add_album(photos: list[UploadFile]):
    return [[photo.filename, photo.content_type, list(await photo.read())] for photo in photos]
