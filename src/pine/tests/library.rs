use crate::pine::library::declare::{Body, NEWEST};
use crate::pine::library::index;
use crate::pine::library::signature::{Pattern, Signature};

#[test]
fn every_declaration_can_be_read_and_has_help() {
    for built_in in index::all() {
        let (signature, written) = (Signature::read(built_in.signature), built_in.signature);
        assert!(built_in.help.ends_with('.'), "{written}");
        assert!(
            built_in.is_function() || signature.result != Pattern::Exact(crate::pine::machine::Type::Void),
            "{written}"
        );
        assert!(!built_in.is_function() || !matches!(built_in.body, Body::Column(_) | Body::Held(_)), "{written}");
        for default in signature.parameters.iter().filter_map(|parameter| parameter.default) {
            let is_literal =
                default.starts_with('"') || default.parse::<f64>().is_ok() || default.parse::<bool>().is_ok();
            let is_known = index::find(default, false).iter().any(|known| known.versions.contains(&NEWEST));
            assert!(is_literal || is_known, "{written}");
        }
    }
}
