//! The reference page of the built-ins, from their declarations.

use super::library::index::{Entry, PARTS};
use super::library::missing::MISSING;

pub fn page() -> String {
    let mut text = "# Pine's built-ins\n\nWhat [scripts](scripts.md) can use, with each name as version 6 has it. `T`, `K` and `V` stand for one type \
        throughout a call, and `N` for a number that stays an int if all are. The functions of arrays, matrices and maps \
        are also their methods.\n\n## Missing\n\nUsing any of these is an error that names it.\n\n| Part | Names and namespaces |\n|---|---|\n"
        .to_owned();
    for (part, names) in MISSING {
        text += &format!("| {} | `{}` |\n", crate::text::sentence_case(part), names.join("`, `"));
    }
    for (title, lists) in PARTS {
        text += &format!("\n## {title}\n\n| Built-in | What it is | Older versions |\n|---|---|---|\n");
        for Entry { signature, help, old_name, until, .. } in lists.iter().copied().flatten().map(Entry::of) {
            let older = [old_name.map(|name| format!("`{name}`")), until.map(|last| format!("Up to {last} only"))];
            let older: Vec<String> = older.into_iter().flatten().collect();
            text += &format!(
                "| `{signature}` | {} | {} |\n",
                help.replace('|', "\\|").replace('<', "&lt;"),
                older.join(". ")
            );
        }
    }
    text
}
