import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import { type CreateUserDto, type ListUsersDto, Role, type UpdateUserDto, type User } from './user.dto.js';

/** As a database gives it: an empty column is null, whatever the class says. */
type Row = Omit<User, 'nickname'> & { nickname: string | null };

@Injectable()
export class UsersService {
  private rows: Row[] = [];
  private lastId = 0;

  constructor() {
    for (let number = 1; number <= 25; number++) {
      const row = this.create({ email: `user${number}@example.com`, name: `User ${number}` });
      if (number % 2 === 0) Object.assign(row, { role: Role.Admin, bio: 'Hi', nickname: `u${number}` });
    }
  }

  findAll({ page, limit, role }: ListUsersDto) {
    const rows = this.rows.filter((row) => !role || row.role === role);
    return { data: rows.slice((page - 1) * limit, page * limit), total: rows.length, page, limit };
  }

  findOne(id: number) {
    const row = this.rows.find((each) => each.id === id);
    if (!row) throw new NotFoundException(`User ${id} not found`);
    return row;
  }

  create({ email, name, bio = null, addresses = [] }: CreateUserDto) {
    if (this.rows.some((row) => row.email === email)) throw new ConflictException('That email is taken');
    const id = ++this.lastId;
    const row: Row = { id, email, name, role: Role.Member, bio, nickname: null, addresses, createdAt: new Date() };
    this.rows.push(row);
    return row;
  }

  update(id: number, changes: UpdateUserDto) {
    const given = Object.entries(changes).filter(([, value]) => value !== undefined);
    return Object.assign(this.findOne(id), Object.fromEntries(given));
  }

  remove(id: number) {
    this.rows.splice(this.rows.indexOf(this.findOne(id)), 1);
  }
}
