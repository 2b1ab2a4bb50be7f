import { Copy, ImageDown, Printer } from 'lucide-react';
import '../images/printout.css';
import { copyImage, printImage } from '../images/saving.js';
import { openImageDialog, useImageSettings, windowsToSave } from '../images/state.js';
import { inform, notifyOf } from '../state/output.js';
import type { Commands } from './command.js';

const enabled = () => windowsToSave().length > 0;

export const imageCommands = {
  saveImage: { title: 'Save image', icon: ImageDown, shortcuts: ['Mod+E'], enabled, run: () => openImageDialog() },
  copyImage: {
    title: 'Copy image',
    icon: Copy,
    enabled,
    run: () =>
      copyImage(windowsToSave(), useImageSettings.getState()).then(
        () => inform('The image is on the clipboard.'),
        notifyOf,
      ),
  },
  printImage: {
    title: 'Print',
    icon: Printer,
    shortcuts: ['Mod+P'],
    enabled,
    run: () => printImage(windowsToSave(), useImageSettings.getState()).catch(notifyOf),
  },
} satisfies Commands;
