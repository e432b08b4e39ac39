import type { Role } from '@/lib/support/apiTypes';
import { SelectField } from '../ui/Field';

export const ROLE_NAMES: Record<Role, string> = { editor: 'Editor', admin: 'Admin' };

export const RoleField = ({ role = 'editor' }: { role?: Role }) => (
  <SelectField
    label="Role"
    name="role"
    defaultValue={role}
    hint="Editors work on pictures. Admins also manage people and tokens."
  >
    {Object.entries(ROLE_NAMES).map(([value, name]) => (
      <option key={value} value={value}>
        {name}
      </option>
    ))}
  </SelectField>
);
