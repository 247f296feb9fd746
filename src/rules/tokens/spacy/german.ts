// The special cases of German.

import { parseCases, type SpecialCase } from "./special-cases.js";

const CONTRACTIONS = `
  ich|'s=es du|'s=es er|'s=es sie|'s=es wir|'s=es ihr|'s=es
  auf|'m=dem hinter|'m=dem über|'m=dem unter|'m=dem vor|'m=dem
  'n=ein 'ne=eine 'nem=einem 'nen=einen s'='s S'='s d' L'`;

const DATES = `
  Mo.=Montag Di.=Dienstag Mi.=Mittwoch Do.=Donnerstag Sa.=Samstag So.=Sonntag
  Jan.=Januar Feb.=Februar Mär.=März Mrz.=März Jun.=Juni Jul.=Juli Okt.=Oktober Dez.=Dezember
  Jh.=Jahrhundert Jhd.=Jahrhundert Std.=Stunde std. A.C. A.D. Chr. n.Chr. v.Chr. I. II. III. IV.`;

const TITLES_AND_NAMES = `
  Hr.=Herr Hrn.=Herrn Fr.=Frau Frl.=Fräulein Fam.=Familie Prof.=Professor Dipl. Dipl.-Ing. Ing. Biol. biol.
  B.A. B.Sc. M.A. M.Sc. h.c. jur. nat. phil. rer. jr. jun. sen. a.D.
  Fa.=Firma Gebr. Cie. A.G. G.m.b.H. e.V. CDU/CSU L.A. N.Y. N.Y.C. U.S. U.S.A. U.S.S.`;

const NOUNS = `
  Abb.=Abbildung Abk.=Abkürzung Abs. Abt.=Abteilung Bd.=Band Betr.=Betreff Bf.=Bahnhof Bhf.=Bahnhof Bsp.=Beispiel
  Hbf.=Hauptbahnhof Hg. Hrsg. Mio.=Million Mrd.=Milliarde MwSt.=Mehrwertsteuer Nr.=Nummer Orig.=Original Pkt.=Punkt
  Red.=Redaktion Str.=Straße Tel.=Telefon Tsd.=Tausend Univ.=Universität Vol.`;

const OTHER_WORDS = `
  abzgl.=abzüglich adv. al. allg.=allgemein betr. bspw.=beispielsweise bzgl.=bezüglich bzw.=beziehungsweise ca.
  dgl.=dergleichen ebd.=ebenda ehem. eigtl.=eigentlich engl.=englisch entspr. erm. etc. ev. evtl.=eventuell
  frz.=französisch geb. gegr.=gegründet gem. ggf.=gegebenenfalls ggfs.=gegebenenfalls ggü.=gegenüber hrsg.
  incl.=inklusive inkl.=inklusive insb.=insbesondere kath.=katholisch lat. lt.=laut max.=maximal min.=minimal
  mind.=mindestens mtl.=monatlich orig.=original österr.=österreichisch pers. röm.=römisch sog. stellv. tägl.=täglich
  usf. usw. uvm. vgl.=vergleiche vllt.=vielleicht vlt.=vielleicht wiss. zzgl.`;

const PHRASES = `
  a.M. a.Z. c/o d.h. i.A. i.d.R. i.G. i.O. i.Tr. i.V. K.O. m.E. m.M. o.a. o.ä. o.g. o.k. O.K. p.a. p.s. P.S. q.e.d.
  R.I.P. s.o. u.a. u.s.w. u.U. u.v.m. v.a. v.l.n.r. z.B. z.b. z.Bsp. z.T. z.Z. z.Zt.`;

export function germanCases(): SpecialCase[] {
  return [CONTRACTIONS, DATES, TITLES_AND_NAMES, NOUNS, OTHER_WORDS, PHRASES, "``"].flatMap(parseCases);
}
