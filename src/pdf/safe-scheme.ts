/** Schemes that hand an address to another program, and neither run code nor open local files. */
export const SAFE_SCHEME = /^(https?|ftps?|mailto|tel|sms|geo|callto|sip|xmpp|webcal):/i;
