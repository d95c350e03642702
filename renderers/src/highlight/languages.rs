//! The languages that can be highlighted, and what their comments, strings and words look like.

#[derive(Clone, Copy)]
pub(super) enum Syntax {
    Code(&'static Language),
    Diff,
    Markup,
}

/// Each list of words is separated by spaces.
pub(super) struct Language {
    names: &'static str,
    pub(super) family: Family,
    pub(super) keywords: &'static str,
    pub(super) constants: &'static str,
    pub(super) types: &'static str,
    pub(super) ignores_case: bool,
    /// The ASCII marks that make a name of the word after them.
    pub(super) sigils: &'static str,
    /// What stands between a key and its value.
    pub(super) key_mark: Option<char>,
    pub(super) line_comments: &'static [&'static str],
    pub(super) block_comment: Option<(&'static str, &'static str)>,
    /// The quotes of strings that end with their line.
    pub(super) quotes: &'static [&'static str],
    /// The quotes of strings that may have several lines.
    pub(super) long_quotes: &'static [&'static str],
    /// Those of either kind in which a backslash escapes nothing.
    pub(super) verbatim_quotes: &'static [&'static str],
    /// Whether apostrophes enclose one character.
    pub(super) has_characters: bool,
    pub(super) has_raw_strings: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Family {
    /// Capitalised words are types, and words before a bracket are functions.
    Program,
    /// Words may be paths and options.
    Shell,
    /// Keys with values, which may have no quotes.
    Data,
    Stylesheet,
}

pub(super) fn named(name: &str) -> Option<Syntax> {
    let is_in = |names: &str| names.split(' ').any(|one| one.eq_ignore_ascii_case(name));
    if is_in("diff patch") {
        return Some(Syntax::Diff);
    }
    if is_in("html xml svg xhtml vue svelte") {
        return Some(Syntax::Markup);
    }
    let language = LANGUAGES.iter().find(|language| is_in(language.names))?;
    Some(Syntax::Code(language))
}

const SCRIPT: Language = Language {
    names: "",
    family: Family::Program,
    keywords: "",
    constants: "true false null",
    types: "",
    ignores_case: false,
    sigils: "",
    key_mark: None,
    line_comments: &["#"],
    block_comment: None,
    quotes: &["\"", "'"],
    long_quotes: &[],
    verbatim_quotes: &[],
    has_characters: false,
    has_raw_strings: false,
};

const SCRIPT_LIKE_C: Language = Language {
    line_comments: &["//"],
    block_comment: Some(("/*", "*/")),
    ..SCRIPT
};

const C_LIKE: Language = Language {
    quotes: &["\""],
    has_characters: true,
    ..SCRIPT_LIKE_C
};

const SHELL: Language = Language {
    family: Family::Shell,
    constants: "",
    sigils: "$",
    verbatim_quotes: &["'"],
    ..SCRIPT
};

const DATA: Language = Language {
    family: Family::Data,
    key_mark: Some(':'),
    ..SCRIPT
};

static LANGUAGES: &[Language] = &[
    Language {
        names: "c h cpp c++ cc cxx hpp objc objective-c",
        keywords: "#define #elif #else #endif #if #ifdef #ifndef #include #pragma #undef auto break \
            case catch class const constexpr continue default delete do else enum explicit \
            extern for friend goto if inline namespace new noexcept operator override private \
            protected public return sizeof static struct switch template this throw try typedef \
            typename union using virtual volatile while",
        constants: "true false NULL nullptr",
        types: "bool char double float int long short signed size_t unsigned void",
        sigils: "#",
        ..C_LIKE
    },
    Language {
        names: "csharp cs c#",
        keywords: "abstract as async await base break case catch class const continue default delegate \
            do else enum event finally for foreach get if in init interface internal is lock \
            namespace new out override params partial private protected public readonly record \
            ref return sealed set static struct switch this throw try typeof using var virtual \
            when where while yield",
        types: "bool byte char decimal double float int long object short string uint ulong void",
        ..C_LIKE
    },
    Language {
        names: "dart",
        keywords: "abstract as async await break case catch class const continue default do else enum \
            export extends factory final finally for if implements import in is late mixin new \
            required return static super switch this throw try var while with yield",
        types: "bool double dynamic int num void",
        ..SCRIPT_LIKE_C
    },
    Language {
        names: "go golang",
        keywords: "break case chan const continue default defer else fallthrough for func go goto if \
            import interface map package range return select struct switch type var",
        constants: "true false nil iota",
        types: "any bool byte error float32 float64 int int32 int64 rune string uint uint8 uint32 \
            uint64",
        long_quotes: &["`"],
        verbatim_quotes: &["`"],
        ..C_LIKE
    },
    Language {
        names: "java",
        keywords: "abstract assert break case catch class continue default do else enum extends final \
            finally for if implements import instanceof interface new package private protected \
            public record return sealed static super switch synchronized this throw throws try \
            var volatile while yield",
        types: "boolean byte char double float int long short void",
        long_quotes: &["\"\"\""],
        sigils: "@",
        ..C_LIKE
    },
    Language {
        names: "javascript js jsx mjs cjs typescript ts tsx",
        keywords: "abstract as async await break case catch class const continue declare default delete \
            do else enum export extends finally for from function if implements import in \
            instanceof interface keyof let namespace new of private protected public readonly \
            return satisfies static super switch this throw try type typeof var void while yield",
        constants: "true false null undefined NaN",
        types: "any bigint boolean never number string unknown",
        long_quotes: &["`"],
        ..SCRIPT_LIKE_C
    },
    Language {
        names: "kotlin kt kts",
        keywords: "abstract as break by catch class companion const continue data do else enum finally \
            for fun if import in interface internal is lateinit object open override package \
            private protected return sealed super suspend this throw try typealias val var when \
            while",
        long_quotes: &["\"\"\""],
        sigils: "@",
        ..C_LIKE
    },
    Language {
        names: "php",
        keywords: "abstract as break case catch class const continue default do echo else elseif enum \
            extends final finally fn for foreach function if implements include instanceof \
            interface match namespace new private protected public readonly require return \
            static switch throw trait try use while yield",
        types: "array bool float int mixed string void",
        line_comments: &["//", "#"],
        sigils: "$",
        ..SCRIPT_LIKE_C
    },
    Language {
        names: "rust rs",
        keywords: "as async await break const continue crate dyn else enum extern fn for if impl in let \
            loop match mod move mut pub ref return self static struct super trait type unsafe \
            use where while",
        constants: "true false",
        types: "bool char f32 f64 i8 i16 i32 i64 i128 isize str u8 u16 u32 u64 u128 usize",
        long_quotes: &["\""],
        has_raw_strings: true,
        ..C_LIKE
    },
    Language {
        names: "scala",
        keywords: "abstract case catch class def else enum extends final finally for given if implicit \
            import lazy match new object override package private sealed then this throw trait \
            try type using val var while with yield",
        long_quotes: &["\"\"\""],
        ..C_LIKE
    },
    Language {
        names: "swift",
        keywords: "as async await break case catch class continue default defer do else enum extension \
            for func guard if import in init is let override private protocol public return self \
            some static struct switch throw throws try var where while",
        constants: "true false nil",
        long_quotes: &["\"\"\""],
        sigils: "@",
        ..C_LIKE
    },
    Language {
        names: "elixir ex exs",
        keywords: "after alias and case cond def defmacro defmodule defp defstruct do else end fn for \
            if import in not or raise receive require rescue try unless use when with",
        constants: "true false nil",
        long_quotes: &["\"\"\""],
        sigils: "@",
        ..SCRIPT
    },
    Language {
        names: "haskell hs",
        keywords: "case class data deriving do else if import in instance let module newtype of \
            qualified then type where",
        constants: "",
        line_comments: &["--"],
        block_comment: Some(("{-", "-}")),
        ..C_LIKE
    },
    Language {
        names: "lua",
        keywords: "and break do else elseif end for function goto if in local not or repeat return then \
            until while",
        constants: "true false nil",
        line_comments: &["--"],
        block_comment: Some(("--[[", "]]")),
        ..SCRIPT
    },
    Language {
        names: "python py python3",
        keywords: "and as assert async await break class continue def del elif else except finally for \
            from global if import in is lambda nonlocal not or pass raise return try while with \
            yield",
        constants: "True False None",
        types: "bool bytes dict float int list set str tuple",
        long_quotes: &["\"\"\"", "'''"],
        sigils: "@",
        ..SCRIPT
    },
    Language {
        names: "r",
        keywords: "break else for function if in next repeat return while",
        constants: "TRUE FALSE NULL NA NaN Inf",
        ..SCRIPT
    },
    Language {
        names: "ruby rb",
        keywords: "alias and begin break case class def do else elsif end ensure for if in module next \
            not or raise require rescue return self super then unless until when while yield",
        constants: "true false nil",
        sigils: "@$",
        ..SCRIPT
    },
    Language {
        names: "sql mysql postgresql postgres sqlite",
        keywords: "add all alter and as asc begin between by case check column commit constraint create \
            cross default delete desc distinct drop else end exists foreign from full group \
            having if in index inner insert into is join key left like limit not offset on or \
            order outer over partition primary references returning right rollback select set \
            table then union unique update using values view when where with",
        types: "bigint boolean char date decimal int integer numeric real serial text timestamp \
            varchar",
        line_comments: &["--"],
        block_comment: Some(("/*", "*/")),
        verbatim_quotes: &["'"],
        ignores_case: true,
        ..SCRIPT
    },
    Language {
        names: "bash sh shell zsh",
        keywords: "case do done elif else esac export fi for function if in local return then until \
            while",
        ..SHELL
    },
    Language {
        names: "dockerfile docker",
        keywords: "ADD ARG AS CMD COPY ENTRYPOINT ENV EXPOSE FROM HEALTHCHECK LABEL RUN SHELL USER \
            VOLUME WORKDIR",
        ..SHELL
    },
    Language {
        names: "powershell pwsh ps1",
        keywords: "catch else elseif finally for foreach function if in param return switch throw try \
            while",
        block_comment: Some(("<#", "#>")),
        verbatim_quotes: &["\"", "'"],
        ignores_case: true,
        ..SHELL
    },
    Language {
        names: "json jsonc json5 jsonl",
        line_comments: &["//"],
        ..DATA
    },
    Language {
        names: "yaml yml",
        verbatim_quotes: &["'"],
        ..DATA
    },
    Language {
        names: "toml",
        key_mark: Some('='),
        long_quotes: &["\"\"\"", "'''"],
        verbatim_quotes: &["'", "'''"],
        ..DATA
    },
    Language {
        names: "ini properties dotenv env",
        key_mark: Some('='),
        line_comments: &["#", ";"],
        ..DATA
    },
    Language {
        names: "css scss less",
        family: Family::Stylesheet,
        keywords: "!important @container @font-face @import @include @keyframes @layer @media @mixin \
            @page @supports @use",
        line_comments: &["//"],
        block_comment: Some(("/*", "*/")),
        sigils: "@$#!",
        ..DATA
    },
];
