import { PasswordForm } from '@/components/account/PasswordForm';
import { Shell } from '@/components/shell/Shell';
import { Section, SettingsPage } from '@/components/ui/SettingsPage';
import { withBase } from '@/lib/support/basePath';
import { visitorOfServer } from '../visitor';

export const metadata = { title: 'Your account' };

export default async function AccountPage() {
  const { user } = await visitorOfServer(withBase('/account'));
  return (
    <Shell user={user} current="/account">
      <SettingsPage title="Your account" narrow>
        <Section title="Password" summary="Changing it signs you out on your other devices.">
          <PasswordForm />
        </Section>
      </SettingsPage>
    </Shell>
  );
}
