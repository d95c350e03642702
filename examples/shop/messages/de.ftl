-shop = Hornbeam & Lime

shop-name = { -shop }
language-name = Deutsch
languages = Sprachen

## What the shop sells

hornbeam = Spalier-Hainbuche
    .detail = 2 m Stamm, fünf Jahre gezogen
frame = Bambusgerüst
    .detail = Von Hand gebunden
twine = Juteschnur
    .detail = Weich genug für junge Triebe

## The table of an order

item = Artikel
quantity = Menge
price = Preis
amount = Betrag
total = Gesamt
tax = Enthält { NUMBER($rate, style: "percent") } MwSt.

## The form

checkout = Kasse
checkout-intro = Sagen Sie uns, wohin die Bäume sollen. Wir liefern und pflanzen sie.
basket =
    { $count ->
        [one] Ein Artikel in Ihrem Warenkorb
       *[other] { $count } Artikel in Ihrem Warenkorb
    }
place-order = Für { $total } kaufen
mistakes =
    { $count ->
        [one] Bitte prüfen Sie ein Feld.
       *[other] Bitte prüfen Sie { $count } Felder.
    }
name = Name
    .mistake = Geben Sie an, wer die Lieferung annimmt.
email = E-Mail-Adresse
    .mistake = Geben Sie eine Adresse wie ann@home.example an.
address = Lieferadresse
    .mistake = Geben Sie Straße, Hausnummer und Ort an.

## The order and its receipt

order = Bestellung { $number }
paid = Bezahlt
thanks = Vielen Dank, { $name }
summary =
    { $count ->
        [one] Ihre Bestellung über einen Artikel ist am { $placed } bei uns eingegangen.
       *[other] Ihre Bestellung über { $count } Artikel ist am { $placed } bei uns eingegangen.
    }
delivery = Lieferung
delivery-day = { DATETIME($day, dateStyle: "full") }
receipt-to = Beleg gesendet an
other-formats = Diese Bestellung als
as-mail = E-Mail
as-text = Text
receipt = Ihr Beleg für Bestellung { $number }
    .preview = Sie haben { $total } bezahlt.
    .file = Beleg-{ $number }.pdf
view-order = Bestellung ansehen
