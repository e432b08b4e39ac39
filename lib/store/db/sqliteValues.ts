import {
  ColumnTypeEnum,
  type ArgType,
  type ColumnType,
  type SqlQuery,
  type SqlResultSet,
} from '@prisma/driver-adapter-utils';
import type { SqliteConnection, SqliteValue } from './SqliteConnection';

export const valuesOf = ({ args, argTypes }: SqlQuery): SqliteValue[] =>
  args.map((value, index) => toSqlite(value, argTypes[index]));

function toSqlite(value: unknown, type?: ArgType): SqliteValue {
  if (value === null || value === undefined) return null;
  // Times are compared as text, so this spelling is part of the stored format.
  if (value instanceof Date || type?.scalarType === 'datetime')
    return new Date(value as Date | string).toISOString().replace('Z', '+00:00');
  // The driver would bind a number beyond 32 bits as a float.
  if (typeof value === 'boolean' || Number.isSafeInteger(value) || type?.scalarType === 'int')
    return BigInt(value as boolean | number | string);
  if (typeof value === 'string' && value.includes('\0'))
    throw new Error('The driver would cut this text off at its NUL.');
  return value as SqliteValue;
}

const DECLARED_TYPES: Record<string, ColumnType> = {
  INTEGER: ColumnTypeEnum.Int32,
  REAL: ColumnTypeEnum.Double,
  BOOLEAN: ColumnTypeEnum.Boolean,
  DATETIME: ColumnTypeEnum.DateTime,
  TEXT: ColumnTypeEnum.Text,
  BLOB: ColumnTypeEnum.Bytes,
};

export function toResultSet({ rows, columns }: ReturnType<SqliteConnection['query']>): SqlResultSet {
  // A computed column has no declared type.
  const inferred = (index: number) =>
    rows.some((row) => typeof row[index] === 'string') ? ColumnTypeEnum.Text : ColumnTypeEnum.UnknownNumber;
  return {
    columnNames: columns.map(({ name }) => name),
    columnTypes: columns.map(
      ({ type }, index) => DECLARED_TYPES[type?.toUpperCase() ?? ''] ?? inferred(index),
    ),
    rows,
  };
}
