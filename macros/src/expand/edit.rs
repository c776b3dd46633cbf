//! What `with!` needs of a type: its fields by name, each behind a handle that says what the gate
//! does with it.

use super::Context;
use super::builder::Builder;
use super::context::local;
use crate::code::{Code, code, index};
use crate::model::{Bounds, Field};
use crate::tokens::unraw;

pub fn edit(cx: &Context, builder: &Builder) -> Code {
    let (mut fields, mut handles, mut bases) = (Code::new(), Code::new(), Code::new());
    for (field, _) in cx.bases().filter(|(_, base)| base.fields.iter().any(|inner| inner.has.with)) {
        let (local, member, position) = (local("base", field), &field.member, index(field.position));
        bases.push(code!(let #local = __p::edit::Edit::lend(&mut self.#member, &mut __draft.#position);));
    }
    for field in cx.flat().filter(|field| field.has.with) {
        for (ordinal, name) in field.names.iter().enumerate() {
            let (mut ty, mut handle) =
                if ordinal == 0 { handle(field) } else { (code!(__p::edit::Alias), code!(__p::edit::Alias)) };
            let mut is_guarded = false;
            if let (Some(inherited), 0) = (&field.inherited, ordinal) {
                let base = local("base", &cx.fields[field.position]);
                (handle, is_guarded) = (code!(#base.#name), inherited.guarded);
            }
            if field.refusable {
                ty = code!(__p::edit::Guarded<#ty>);
                handle = if is_guarded { handle } else { code!(__p::edit::Guarded(#handle)) };
            }
            fields.push(code!(pub #name: #ty,));
            handles.push(code!(#name: #handle,));
        }
    }
    if !cx.params.is_empty() {
        let this = &cx.this;
        fields.push(code!(__marker: __p::PhantomData<&'__a #this>));
        handles.push(code!(__marker: __p::PhantomData));
    }
    // The name shows in the error for a field that `with!` cannot reach.
    let places = Code::text(format!("ChangeableFieldsOf{}", cx.name));
    let (vis, params, arguments, clause) =
        (&cx.visibility, &cx.params, &cx.arguments, cx.where_clause(&Bounds::default()));
    let (draft, complete, start) = (&cx.draft, builder.complete(), builder.around(cx.empty_draft()));
    let body = code! {
        type Builder = #complete;
        type Draft = #draft;
        type Places<'__a> = #places<'__a, #arguments> where Self: '__a;
        #[inline] fn start() -> #complete { #start }
        #[inline] fn draft(__builder: #complete) -> #draft { __builder.draft }
        #[inline] fn lend<'__a>(&'__a mut self, __draft: &'__a mut #draft) -> #places<'__a, #arguments> { #bases #places { #handles } }
    };
    let implementation = cx.implement(code!(__p::edit::Edit), &Bounds::default(), body);
    code!(#[doc(hidden)] #vis struct #places<'__a, #params> #clause { #fields } #[doc(hidden)] #implementation)
}

/// The type of the field's handle, and how to make it for a field of the type's own.
fn handle(field: &Field) -> (Code, Code) {
    let (ty, member, position, label) = (&field.ty, &field.member, index(field.position), &field.label);
    let parts = code!(&mut self.#member, &mut __draft.#position);
    let (ty, handle) = match () {
        () if field.normalized => (code!(__p::edit::Normalized<'__a, #ty>), code!(__p::edit::Normalized(#parts))),
        () if field.staged => (code!(__p::edit::Staged<'__a, #ty>), code!(__p::edit::Staged(#parts))),
        () => (code!(&'__a mut #ty), code!(__p::edit::place(#parts))),
    };
    if field.secret || field.names.first().is_some_and(|name| unraw(name) != *label) {
        let label = code!(__p::edit::Label { name: #label, secret: #{field.secret} });
        (code!(__p::edit::Labelled<#ty>), code!(__p::edit::Labelled(#handle, #label)))
    } else {
        (ty, handle)
    }
}
