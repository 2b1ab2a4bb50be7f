import { ImageDown } from 'lucide-react';
import { IconButton } from '../ui/buttons.js';
import { openImageDialog, windowsToSave } from './state.js';

export function SaveImageButton({ id }: { id: string }) {
  return <IconButton label="Save image" icon={ImageDown} onClick={() => openImageDialog(windowsToSave([id]))} />;
}
