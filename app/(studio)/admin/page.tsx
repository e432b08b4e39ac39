import { Aliases } from '@/components/admin/Aliases';
import { People } from '@/components/admin/People';
import { Tokens } from '@/components/admin/Tokens';
import { Webhooks } from '@/components/admin/Webhooks';
import { Shell } from '@/components/shell/Shell';
import { SettingsPage } from '@/components/ui/SettingsPage';
import { withBase } from '@/lib/support/basePath';
import { visitorOfServer } from '../visitor';

export const metadata = { title: 'Admin' };

export default async function AdminPage() {
  const { service, user } = await visitorOfServer(withBase('/admin'));
  return (
    <Shell user={user} current="/admin">
      <SettingsPage title="Admin">
        {user.role === 'admin' ? (
          <>
            <People ownId={user.userId} />
            <Tokens />
            <Webhooks />
          </>
        ) : (
          <p>Only an admin can manage people, API tokens and webhooks.</p>
        )}
        <Aliases aliases={service.settings.site.aliases} />
      </SettingsPage>
    </Shell>
  );
}
