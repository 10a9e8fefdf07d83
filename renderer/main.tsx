import '@fontsource-variable/jetbrains-mono/wght.css';
import './ui/theme.css';
import './ui/controls.css';
import './ui/overlays.css';
import { Unplug } from 'lucide-react';
import { createRoot } from 'react-dom/client';
import { App } from './app/App.tsx';
import { launch } from './app/launch.ts';
import { applyTheme } from './state/layout.ts';
import { messageOf } from './state/messages.ts';
import { Empty } from './ui/Empty.tsx';

applyTheme();
const root = createRoot(document.getElementById('root')!);
launch().then(
  () => root.render(<App />),
  (error: unknown) =>
    root.render(
      <Empty icon={Unplug} title="The workbench could not start">
        {messageOf(error)}
      </Empty>,
    ),
);
