from datetime import datetime
from enum import Enum

from fastapi import APIRouter, Depends, FastAPI, HTTPException, Query, Response, UploadFile
from fastapi.security import OAuth2PasswordBearer, OAuth2PasswordRequestForm
from pydantic import BaseModel, Field

TOKEN = "token-of-ada"


class Category(str, Enum):
    tool = "tool"
    toy = "toy"


class Part(BaseModel):
    sku: str = Field(min_length=3)


class ItemCreate(BaseModel):
    name: str = Field(min_length=2)
    price: float = Field(gt=0)
    category: Category = Category.tool
    description: str | None = None
    parts: list[Part] = []


class Item(ItemCreate):
    id: int
    sold_at: datetime | None = None


class Token(BaseModel):
    access_token: str
    token_type: str


items = [
    Item(id=number, name=f"Item {number}", price=number, category="tool" if number % 2 else "toy")
    for number in range(1, 26)
]
files: dict[str, tuple[bytes, str]] = {}

oauth2_scheme = OAuth2PasswordBearer(tokenUrl="token")


def check_token(token: str = Depends(oauth2_scheme)):
    if token != TOKEN:
        raise HTTPException(401, "Invalid authentication credentials", {"WWW-Authenticate": "Bearer"})


app = FastAPI(title="Stock")
router = APIRouter(dependencies=[Depends(check_token)])


@app.post("/token", response_model=Token, tags=["auth"])
def login(form: OAuth2PasswordRequestForm = Depends()):
    if (form.username, form.password) != ("ada", "secret"):
        raise HTTPException(401, "Wrong username or password")
    return {"access_token": TOKEN, "token_type": "bearer"}


@router.get("/items/", response_model=list[Item], tags=["items"])
def read_items(skip: int = 0, limit: int = Query(default=10, le=50), category: Category | None = None):
    return [item for item in items if category in (None, item.category)][skip : skip + limit]


@router.post("/items/", response_model=Item, status_code=201, tags=["items"])
def create_item(item: ItemCreate):
    items.append(Item(id=len(items) + 1, **item.dict()))
    return items[-1]


@router.get("/items/{item_id}", response_model=Item, tags=["items"])
def read_item(item_id: int):
    for item in items:
        if item.id == item_id:
            return item
    raise HTTPException(404, f"Item {item_id} not found")


@router.post("/files/", tags=["files"])
async def upload_file(file: UploadFile):
    content = await file.read()
    files[file.filename] = (content, file.content_type)
    return {"name": file.filename, "size": len(content)}


@router.get("/files/{name}", tags=["files"])
def download_file(name: str):
    if name not in files:
        raise HTTPException(404, "File not found")
    content, media_type = files[name]
    return Response(content, media_type=media_type, headers={"Content-Disposition": f'attachment; filename="{name}"'})


app.include_router(router)
