// A font keeps its local letter forms under OpenType's names for languages, which are not those of HTML's `lang`.

const TAGS = new Map(
  (
    'af:AFK am:AMH ar:ARA as:ASM az:AZE ba:BSH be:BEL bg:BGR bn:BEN bo:TIB br:BRE bs:BOS ca:CAT ce:CHE ckb:KUR ' +
    'crh:CRT cs:CSY cu:CSL cv:CHU cy:WEL da:DAN de:DEU dv:DIV dz:DZN ee:EWE el:ELL en:ENG eo:NTO es:ESP et:ETI ' +
    'eu:EUQ fa:FAR ff:FUL fi:FIN fo:FOS fr:FRA fy:FRI ga:IRI gag:GAG gd:GAE gl:GAL gn:GUA grc:PGR gu:GUJ ha:HAU ' +
    'he:IWR hi:HIN hr:HRV hu:HUN hy:HYE id:IND ig:IBO is:ISL it:ITA ja:JAN ka:KAT kk:KAZ kl:GRN km:KHM kn:KAN ' +
    'ko:KOR kok:KOK ks:KSH ku:KUR ky:KIR la:LAT lb:LTZ lo:LAO lt:LTH lv:LVI mai:MTH mh:MAH mk:MKD ml:MAL mn:MNG ' +
    'mnw:MON mo:MOL mr:MAR ms:MLY mt:MTS my:BRM nb:NOR ne:NEP nl:NLD nn:NYN no:NOR nv:NAV or:ORI pa:PAN pl:PLK ' +
    'ps:PAS pt:PTG ro:ROM ru:RUS sa:SAN sah:YAK sd:SND se:NSM shn:SHN si:SNH sk:SKY sl:SLV sma:SSM smj:LSM smn:ISM ' +
    'sms:SKS sq:SQI sr:SRB sv:SVE sw:SWK ta:TAM te:TEL tg:TAJ th:THA ti:TGY tk:TKM tr:TRK tt:TAT ug:UYG uk:UKR ' +
    'ur:URD uz:UZB vi:VIT wo:WLF yi:JII yo:YBA yue:ZHH'
  )
    .split(' ')
    .map((pair) => pair.split(':') as [string, string]),
);

function chineseTag(subtags: string[]): string {
  if (subtags.includes('hans')) return 'ZHS';
  if (subtags.includes('hk') || subtags.includes('mo')) return 'ZHH';
  return subtags.includes('hant') || subtags.includes('tw') ? 'ZHT' : 'ZHS';
}

/** As in browsers, any other code of three letters is taken to be its own tag. */
export function openTypeLanguage(lang: string): string | null {
  const [language, ...subtags] = lang.toLowerCase().split(/[-_]/);
  const tag = language === 'zh' ? chineseTag(subtags) : (TAGS.get(language) ?? language.toUpperCase());
  return tag.length === 3 ? `${tag} ` : null;
}
