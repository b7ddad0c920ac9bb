//! Traces as people save them.

mod support;

use std::io::{Read, Write};
use support::{drain, options, over, read, read_with};
use vigor_automata::{Alphabet, ErrorKind, Letter};
use vigor_traces::{TraceFormat, TraceOptions};

fn response() -> Alphabet {
    over("G(req -> F grant) & G(idle | !idle)")
}

fn named() -> Alphabet {
    Alphabet::named(["a", "b", "café"]).unwrap()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn reads_each_format_however_it_was_saved() {
    let alphabet = response();
    for text in [
        "{req}\n{}\n{req, grant}\n",
        "# a run\nreq & !grant;\n\n  !req & !grant;\ngrant",
        "req,grant\n1,0\n0,0\n1,1",
        "sep=;\nRun 7, as logged\n\nt;Grant ; REQ\n0,5;FALSE;True\n;;\n1,5;no;0.0\n2;1;yes;\n\u{1a}",
        "#\treq\tgrant\n#1\t1\t0\n# pause\n2\t0\t0\n#\treq\tgrant\n3\t1\t1\n",
        "\"note\", \"req\",grant\n\"a,\n\nx,1,1\n\"\"b\",\"1\",0\nx,0,0\nx,1,1\n",
        "| req | grant |\n| 1 | 0 |\n| 0 | 0 |\n| 1 | 1 |\n",
        "{\"req\":true,\"grant\":false}\n\n{\"grant\":0,\"x\":{\"req\":1},\"r\\u0065q\":\"False\"}\n\
         { \"req\": 1.0, \"grant\": \"1\" }\n",
        "```csv\nreq,grant\n1,0\n0,0\n1,1\n```\n",
        "// exported\n{\"t\":NaN,\"req\":1,\"grant\":0}\n# pause\n{\"req\":0,\"grant\":0}\n\
         {\"x\":\"\\\"NaN\",\"req\":1,\"t\":[-Infinity],\"grant\":1}",
        "# made by NumPy\n# req grant\n1.0e+00 0.0e+00\n0.0e+00  -0.0e+00\n1e0\t1.000000e+00\n",
        "# req,grant\n1,0,\n0,0,\n1,1,\n",
        "# t,req,grant\n0 1 0\n1 0 0\n2 1 1\n",
        "#req,grant\n1,0\n#req,grant\n0,0\n#a note\n1,1\n",
        "#\treq\tgrant\n1\t0\n0\t0\n1\t1\n",
        "#id,req,grant\n#1,1,0\n#2,0,0\n# 3,0,0\n#4,1,1\n",
        "# grant,req\nreq,grant\n1,0\n0,0\n1,1\n",
        "Run 7, as logged\nreq,grant\n1,0\n0,0\n1,1\n",
        "\"time\n(s)\",req,grant\n0,1,0\n1,0,0\n2,1,1\n",
        "| req | grant |\n|:---|---|\n| 1 | 0 |\n| 0 | 0 |\n| 1 | 1 |\n",
        "req,grant,note\n1,0,\"Traceback:\n  File x, line 3, in y\"\n0,0,12\" disk\n1,1,\"a\" b\n",
        "letter\n{req}\n{}\n\"{req, grant}\"\n",
    ] {
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(bytes).collect()
        };
        for bytes in [
            text.into(),
            format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
            text.replace('\n', "\r").into(),
            utf16(&format!("\u{feff}{}", text.replace('\n', "\r\n")), u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            [gzip(&text.as_bytes()[..5]), gzip(&text.as_bytes()[5..])].concat(),
        ] {
            let word = read(bytes, &alphabet);
            assert_eq!(word, read("{req}\n{}\n{grant}", &alphabet), "{text}");
            assert_eq!(word.unwrap().matches(';').count(), 2);
        }
    }
}

#[test]
fn named_letters_stand_in_one_column_or_in_one_each() {
    for text in [
        "b\ncafé\n",
        "t,a,b,café\n1,0,1,0\n2,0,0,1\n",
        "Event\nb\ncafé\n",
        "My run\ntime;op\n1;b\n2;café\n",
        "{\"t\":1,\"op\":\"b\"}\n{\"t\":2,\"op\":\"caf\\u00e9\"}\n",
        "{\"a\":0,\"b\":1,\"café\":0}\n{\"a\":0,\"b\":0,\"café\":1}\n",
    ] {
        assert_eq!(read(text, &named()), read("\"b\"\n{café}", &named()), "{text}");
        assert!(read(text, &named()).unwrap().starts_with("b; "));
    }
    let with = options("column=to encoding=latin1");
    assert_eq!(read_with(b"from,to\na,caf\xe9\n", &named(), &with), read("café", &named()));
}

#[test]
fn a_lone_proposition_is_a_letter_or_a_header() {
    let alphabet = over("G F p");
    assert_eq!(read("p\n!p\n", &alphabet).unwrap(), "p; !p");
    assert_eq!(read("p\n0\n1\n", &alphabet).unwrap(), "!p; p");
    assert_eq!(read("p\n", &alphabet).unwrap(), "p");
    let mut csv = TraceOptions::default();
    csv.format = Some(TraceFormat::Csv);
    assert_eq!(read_with(b"p\n", &alphabet, &csv).unwrap(), "ε");
    assert!(read("p\n1\n\"\"\n", &alphabet).unwrap_err().starts_with("line 3: `p` is empty"));
}

#[test]
fn nothing_or_a_header_alone_is_the_empty_trace() {
    for text in ["", "\u{feff}", "\n \n", "req,grant", "req,grant\r\n,\r\n"] {
        assert_eq!(read(text, &response()).unwrap(), "ε");
    }
}

#[test]
fn faults_name_their_line_and_the_way_out() {
    let of_propositions: &[(&[u8], &str, &str)] = &[
        (b"req,grant\r\n1,0\r\n1,\r\n", "line 3: `grant` is empty", "never taken for false"),
        (b"req,grant\n1\n", "line 2: `grant` is empty", ""),
        (b"req,grant\n2,0\n", "line 2: `req` is `2`", "1 or 0"),
        (b"t,req,grant\n0,1,0,1\n", "line 2: this row has 4 cells", "quotes"),
        (b"Title\nreq,grnt\n1,0\n", "line 2: there is no column `grant`", "did you mean `grnt`"),
        (b"req\n1\n", "line 1: there is no column `grant`", ""),
        (b"req,grant,req\n1,0,1\n", "line 1: there is more than one column `req`", ""),
        (b"1,0\n0,1\n", "line 1: this looks like a row", "names the columns"),
        (b"req,grant,x\n1,0,\"a\n1,0,b\n", "line 2: a quote in this row is never closed", ""),
        (b"{req, grnt}\n{}\n", "line 1, column 7", "did you mean `grant`"),
        (b"{}\nreq\n", "line 2, column 1: this letter leaves", ""),
        (b"{\"req\":1,\"grnt\":0}\n", "line 1: there is no key `grant`", "`grnt`"),
        (b"{\"req\":1,\"grant\":0}\n{\"req\":1}\n", "line 2: `grant` is empty", "missing"),
        (b"{\"req\":NaN,\"grant\":0}\n", "line 1: `req` is empty", ""),
        (b"{\"req\":null,\"grant\":0}\n", "line 1: `req` is empty", ""),
        (b"{\"req\":1,\"grant\":0,\"req\":0}\n", "line 1", "`req` twice"),
        (b"{\"req\":1,\"grant\":0}\n{\"req\":1,\"gr", "line 2", "not one JSON object"),
        (b"[{\"req\":1,\"grant\":0}]", "line 1", "jq -c"),
        (b"req,grant,x\n1,0,\"a\n1,1,b\n0,0,c\"\n", "line 2: the quotes", "`multiline = false`"),
        (b"req,grant,\"x\n1,1,b\n0,0,c\"\n1,1,d", "line 1: the quotes", "`multiline = false`"),
        (b"x,req,y,grant\n\"a,1,\"b\",0\n", "line 2: this row has 2 cells", "quotes"),
        (b"id,req,grant,x\n#2,1,0\n", "line 2: some lines start with", "`comments = true`"),
        (b"id,req,grant\n#1,1\n#2,1,0\n", "line 3: some lines start with", "`comments = false`"),
        (
            b"id,req,grant\n#to do, or not, later\n",
            "line 2: `req` is `or not`",
            "`comments = true`",
        ),
        (b"req,grant\n1,0\ngrant,req\n1,0\n", "line 3: this line repeats the header", ""),
        (b"# req grant\n1 0\n# grant req\n1 0\n", "line 3: this line repeats the header", ""),
        (b"# req grant x\n1 0 0\n1 0\n", "line 3: this row has 2 cells", ""),
        (b"# req,grant\n5,7\n", "line 2: `req` is `5`", "`x > 0`"),
        (b"# req,grnt\n1,0\n", "line 1: there is no column `grant`", "did you mean `grnt`"),
        (b"# req,grant\n# grant,req\n1,0\n", "line 3: several comments", "`header_line`"),
        (b"a,b\nreq,grant\n1,0\n", "line 2: this line may be", "`header_line = 2`"),
        (b"t,a,b\n1,x,y\n2,req,grant\n", "line 1: there is no column `req`", "`events`"),
        (b"t,event,rq,grnt\n1,x,0,0\n", "line 1: there is no column `req`", "did you mean `rq`"),
        (b"req;grant;x,req,grant\n1;0;1,1,1\n", "line 1: the cells may be", "`separator`"),
        (b"PK\x03\x04", "it is a zip archive", "gzip"),
        (&gzip(b"req,grant\n1,0\n")[..20], "cannot decompress it", "gzip -t"),
    ];
    let of_names: &[(&[u8], &str, &str)] = &[
        (b"x\na\nb\n", "line 1, column 1", "`x`"),
        (b"a\ncaf\xe9\n", "line 2, column 4", "`encoding = windows-1252`"),
        ("a,b,café\n1,1,0\n".as_bytes(), "line 2: 2 of the letters are true", ""),
        (b"t,event\n1,a\n2,cafe\n", "line 3: ", "did you mean `café`"),
        (b"from,to\na,b\n", "line 1", "`column`"),
        (b"c1,x\nc1,a\n", "line 1", "`no_header`"),
    ];
    for (alphabet, cases) in [(response(), of_propositions), (named(), of_names)] {
        for (text, start, part) in cases {
            let error = read(text, &alphabet).unwrap_err();
            assert!(error.starts_with(start) && error.contains(part), "{start}, not {error}");
        }
    }
}

#[test]
fn an_endless_line_or_quote_is_refused() {
    for (start, filler) in [("a\n", b'x'), ("letter\n\"", b'\n')] {
        let source = start.as_bytes().chain(std::io::repeat(filler));
        let error = drain(source, &named(), &TraceOptions::default()).unwrap_err();
        assert!(error.to_string().starts_with("line 2: this step is longer"), "{error}");
        assert_eq!(error.kind(), ErrorKind::Limit);
    }
}

#[test]
fn a_header_of_too_many_cells_is_refused() {
    let error = drain(&vec![b','; 300_000][..], &response(), &TraceOptions::default()).unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Limit, Some(1)));
}

#[test]
fn ever_new_lines_are_read_rightly() {
    let (alphabet, mut text) = (named(), "t,letter\n".to_owned());
    (0..50_000).for_each(|t| text += &format!("{},{}\n", t % 40_000, ["a", "b", "café"][t % 3]));
    let expected = (0..50_000).map(|t| (Letter::new(t % 3), t + 2));
    assert!(
        drain(text.as_bytes(), &alphabet, &Default::default()).unwrap().into_iter().eq(expected)
    );
}

#[test]
fn each_doubt_is_settled_by_the_option_that_it_names() {
    let (alphabet, quoted) = (over("G !err"), "err,x\n0,\"a\n1,b\n0,c\"\n");
    for (text, setting, word) in [
        (quoted, "multiline=true", "!err"),
        (quoted, "multiline=false", "!err; err; !err"),
        ("id,err,x\n#1,1\n2,0,\n", "comments=true", "!err"),
        ("id,err,x\n#1,1\n2,0,\n", "comments=false", "err; !err"),
        ("a,b\nx,err\ny,1\n", "header_line=2", "err"),
        ("err;x,err\n1;0,0\n", "separator=;", "err"),
    ] {
        let name = setting.split('=').next().unwrap();
        assert!(read(text, &alphabet).unwrap_err().contains(&format!("`{name}")), "{text}");
        assert_eq!(read_with(text.as_bytes(), &alphabet, &options(setting)).unwrap(), word);
    }
}

#[test]
fn any_number_of_comments_may_come_first() {
    let text = "# a licence\n".repeat(10_000) + "# err\n1\n";
    let steps = drain(text.as_bytes(), &over("G !err"), &TraceOptions::default()).unwrap();
    assert_eq!(steps, [(over("G !err").parse_letter("err").unwrap(), 10_002)]);
}
