-shop = هورنبيم آند لايم

shop-name = { -shop }
language-name = العربية
languages = اللغات

## What the shop sells

hornbeam = شجرة شرد معرّشة
    .detail = جذع بطول مترين، عمرها خمس سنوات
frame = تعريشة من الخيزران
    .detail = مربوطة يدويًا
twine = خيط من الجوت
    .detail = ناعم على الأغصان الفتية

## The table of an order

item = الصنف
quantity = الكمية
price = السعر
amount = المبلغ
total = الإجمالي
tax = يشمل ضريبة القيمة المضافة بنسبة { NUMBER($rate, style: "percent") }

## The form

checkout = إتمام الطلب
checkout-intro = أخبرنا أين تريد الأشجار، ونحن نوصلها ونغرسها.
basket =
    { $count ->
        [zero] سلتك فارغة
        [one] قطعة واحدة في سلتك
        [two] قطعتان في سلتك
        [few] { $count } قطع في سلتك
       *[other] { $count } قطعة في سلتك
    }
place-order = اطلب بمبلغ { $total }
mistakes =
    { $count ->
        [one] هناك حقل واحد يحتاج إلى مراجعة.
        [two] هناك حقلان يحتاجان إلى مراجعة.
        [few] هناك { $count } حقول تحتاج إلى مراجعة.
        [many] هناك { $count } حقلًا يحتاج إلى مراجعة.
       *[other] هناك { $count } حقل يحتاج إلى مراجعة.
    }
name = الاسم
    .mistake = أدخل اسم من سيستلم الطلب.
email = البريد الإلكتروني
    .mistake = أدخل عنوانًا مثل ann@home.example.
address = عنوان التوصيل
    .mistake = أدخل الشارع ورقم المبنى والمدينة.

## The order and its receipt

order = الطلب رقم { $number }
paid = مدفوع
thanks = شكرًا لك، { $name }
summary =
    { $count ->
        [one] استلمنا طلبك المكوّن من قطعة واحدة في { $placed }.
        [two] استلمنا طلبك المكوّن من قطعتين في { $placed }.
        [few] استلمنا طلبك المكوّن من { $count } قطع في { $placed }.
       *[other] استلمنا طلبك المكوّن من { $count } قطعة في { $placed }.
    }
delivery = التوصيل
delivery-day = { DATETIME($day, dateStyle: "full") }
receipt-to = أُرسل الإيصال إلى
other-formats = هذا الطلب بصيغة
as-mail = بريد إلكتروني
as-text = نص
receipt = إيصال طلبك رقم { $number }
    .preview = دفعت { $total }.
    .file = إيصال-{ $number }.pdf
view-order = عرض الطلب
