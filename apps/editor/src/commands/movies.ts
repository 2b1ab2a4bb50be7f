import { Clapperboard } from 'lucide-react';
import { showMovies } from '../movies/jobs.js';
import type { Commands } from './command.js';

export const movieCommands = {
  exportMovie: { title: 'Export a movie', icon: Clapperboard, run: () => showMovies('dialog') },
} satisfies Commands;
