// Stand-ins for the reader's own files, which the commands in the manual name.

const DRUG_RULE = '{"label": "DRUG", "pattern": [{"LOWER": "vitamin"}, {"LENGTH": 1}]}\n';

export const SAMPLE_FILES = {
  "article.txt": "Take vitamin C daily. The sea wall held, and the sea wall stands.\n",
  "corpus.conllu": "1\tbuy\tbuy\tVERB\t_\t_\t0\troot\t_\t_\n2\tboats\tboat\tNOUN\t_\t_\t1\tobj\t_\t_\n\n",
  "disk.img": "\0\0GIF89a\0\0",
  "events.jsonl": '{"event": "fail"}\n'.repeat(3) + '{"event": "login"}\n',
  "indicators.csv": "domain,source\nbad.example,feed\n",
  "names.csv": "keyword,team\nAnn Lee,sales\n",
  "notes/monday.txt": "Call Ann Lee.\n",
  "patterns.jsonl": DRUG_RULE,
  "rules.jsonl": DRUG_RULE,
  "samples/packed.bin": "`abc",
  "userdb.txt": "[Packer]\nsignature = 60 61 ?? 63\nep_only = false\n",
  "words.txt": "he\nshe\nhers\n",
};
