export function browserPlaces(env?: NodeJS.ProcessEnv, platform?: NodeJS.Platform): string[];
export function findBrowser(env?: NodeJS.ProcessEnv): string | undefined;
