const noto = (byScript) =>
	Object.fromEntries(
		Object.entries(byScript).map(([script, [lang, text, direction]]) => [
			script,
			{ font: `Noto Sans ${script}`, lang, text, rtl: direction === "rtl" },
		]),
	);

/** Three dates from Unicode's locale data. They serve as the sample of a language in which we cannot write a title. */
function threeDays(lang) {
	const format = new Intl.DateTimeFormat(lang, { dateStyle: "full", timeZone: "UTC" });
	return ["2026-01-05", "2026-05-13", "2026-09-19"].map((day) => format.format(new Date(day))).join(" ");
}

/** A title in each script, with the Fontsource package that draws it. No native speaker has read them. */
export const SAMPLES = {
	Latin: {
		font: "Inter",
		lang: "vi",
		text: "Đường phố of Łódź: an office’s naïve AVATAR waffles, Ærø to Århus",
	},
	Greek: { font: "Inter", lang: "el", text: "Ένας οδηγός για τα μονοπάτια του Ολύμπου και τα καταφύγιά του" },
	Cyrillic: { font: "Inter", lang: "uk", text: "Київ і його пагорби: п’ять маршрутів для довгих прогулянок" },
	Arabic: {
		font: "Noto Sans Arabic",
		lang: "ar",
		rtl: true,
		text: "دليل المشي في الجبال: 12 نصيحة قبل رحلة Alps الأولى (مع الخرائط) لكل مُبْتَدِئ",
	},
	Persian: {
		font: "Noto Sans Arabic",
		lang: "fa",
		rtl: true,
		text: "چگونه می‌توانیم ۱۲ قله را در یک تابستان با GPS پیدا کنیم و برگردیم؟",
	},
	Hebrew: {
		font: "Noto Sans Hebrew",
		lang: "he",
		rtl: true,
		text: "מדריך לטיולים: 12 מסלולים עם Open Street Map (וגם בלי) לכל שָׁלוֹם",
	},
	Devanagari: {
		font: "Noto Sans Devanagari",
		lang: "hi",
		text: "हिन्दी में क्षत्रिय, विद्यार्थी और श्रद्धा जैसे शब्द लिखने की पूरी प्रक्रिया",
	},
	Bengali: {
		font: "Noto Sans Bengali",
		lang: "bn",
		text: "বাংলা যুক্তাক্ষর: বিজ্ঞান, স্বাস্থ্য এবং রবীন্দ্রনাথের কৌতূহল নিয়ে কথা",
	},
	Thai: { font: "Noto Sans Thai", lang: "th", text: "คู่มือการเดินป่าสำหรับผู้เริ่มต้นที่อยากเห็นน้ำตกและภูเขาในวันเดียวกัน" },
	Chinese: {
		font: "Noto Sans SC",
		variable: true,
		lang: "zh",
		text: "初学者的登山指南：五条适合周末出发的路线，以及需要带的装备。",
	},
	Japanese: {
		font: "Noto Sans JP",
		lang: "ja",
		text: "秋の山を歩く。紅葉がいちばん美しい道と、五つのコースを紹介します。",
	},
	Korean: {
		font: "Noto Sans KR",
		variable: true,
		lang: "ko",
		text: "처음 산에 오르는 사람을 위한 다섯 가지 주말 등산 코스 안내",
	},
	"Traditional Chinese": {
		font: "Noto Sans TC",
		variable: true,
		lang: "zh-TW",
		text: "給初學者的登山指南：五條適合週末出發的路線，以及需要準備的裝備。",
	},
	Nastaliq: {
		font: "Noto Nastaliq Urdu",
		lang: "ur",
		rtl: true,
		text: "اونچے پہاڑوں میں پہلی بار چلنے والوں کے لیے پانچ آسان راستے اور کچھ مشورے",
	},
	...noto({
		Armenian: ["hy", "Հինգ հեշտ արահետ նրանց համար, ովքեր առաջին անգամ են լեռ բարձրանում"],
		Georgian: ["ka", "ხუთი მარტივი ბილიკი მათთვის, ვინც პირველად მიდის მთაში"],
		Ethiopic: ["am", "ለመጀመሪያ ጊዜ ተራራ ለሚወጡ ሰዎች አምስት ቀላል መንገዶች እና ጠቃሚ ምክሮች"],
		Gujarati: ["gu", "પહેલી વાર પર્વત ચઢનારા પ્રવાસીઓ માટે પાંચ સરળ રસ્તા અને ઉપયોગી સૂચનો"],
		Gurmukhi: ["pa", "ਪਹਿਲੀ ਵਾਰ ਪਹਾੜ ਚੜ੍ਹਨ ਵਾਲਿਆਂ ਲਈ ਪੰਜ ਸੌਖੇ ਰਸਤੇ ਅਤੇ ਕੁਝ ਜ਼ਰੂਰੀ ਸੁਝਾਅ"],
		Kannada: ["kn", "ಮೊದಲ ಬಾರಿ ಬೆಟ್ಟ ಹತ್ತುವ ವಿದ್ಯಾರ್ಥಿಗಳಿಗೆ ರಾಷ್ಟ್ರೀಯ ಉದ್ಯಾನದ ಐದು ಸುಲಭ ದಾರಿಗಳು"],
		Malayalam: ["ml", "ആദ്യമായി മല കയറുന്നവർക്ക് അഞ്ച് എളുപ്പ വഴികളും ചില നിർദ്ദേശങ്ങളും"],
		Oriya: ["or", "ପ୍ରଥମ ଥର ପାହାଡ଼ ଚଢ଼ୁଥିବା ଯାତ୍ରୀଙ୍କ ପାଇଁ ପାଞ୍ଚଟି ସହଜ ରାସ୍ତା ଓ କିଛି ପରାମର୍ଶ"],
		Sinhala: ["si", "මුල් වරට ශ්‍රී පාදය නගින අයට පහසු මාර්ග පහක් සහ ප්‍රයෝජනවත් උපදෙස්"],
		Tamil: ["ta", "முதல் முறை மலை ஏறுபவர்களுக்கு ஐந்து எளிய பாதைகள்"],
		Telugu: ["te", "మొదటిసారి కొండ ఎక్కే విద్యార్థుల కోసం రాష్ట్రంలోని ఐదు సులభమైన దారులు"],
		Lao: ["lo", "ຄູ່ມືການຍ່າງປ່າສຳລັບຜູ້ເລີ່ມຕົ້ນທີ່ຢາກເຫັນນ້ຳຕົກແລະພູເຂົາໃນມື້ດຽວກັນ"],
		Khmer: ["km", "ផ្លូវងាយស្រួលប្រាំសម្រាប់អ្នកដែលឡើងភ្នំជាលើកដំបូងនៅប្រទេសកម្ពុជា"],
		Myanmar: ["my", "ပထမဆုံးအကြိမ် တောင်တက်မည့်သူများအတွက် လွယ်ကူသော လမ်းကြောင်း ငါးခုနှင့် အကြံပြုချက်များ"],
		Thaana: ["dv", "ދިވެހިރާއްޖޭގެ ރަށްތަކަށް ފުރަތަމަ ފަހަރަށް ދަތުރުކުރާ މީހުންނަށް ބައެއް ނަސޭހަތް", "rtl"],
		"Canadian Aboriginal": ["iu", "ᐃᓄᒃᑎᑐᑦ ᐅᖃᐅᓯᖅ ᓄᓇᕗᒻᒥ ᐃᓕᓐᓂᐊᕐᕕᖕᓂ ᐊᑐᖅᑕᐅᕗᖅ ᖃᐅᑕᒫᑦ"],
		Tifinagh: ["zgh", "ⵜⴰⵎⴰⵣⵉⵖⵜ ⴷ ⵜⵓⵜⵍⴰⵢⵜ ⵜⵓⵏⵚⵉⴱⵜ ⴳ ⵍⵎⵖⵔⵉⴱ, ⴰⵔ ⵜⵜ ⵏⵙⴰⵡⴰⵍ ⴽⵓ ⴰⵙⵙ"],
		"Meetei Mayek": ["mni", "ꯃꯤꯇꯩ ꯃꯌꯦꯛ ꯑꯁꯤ ꯃꯅꯤꯄꯨꯔꯒꯤ ꯂꯥꯏꯔꯤꯛ ꯇꯝꯐꯝꯁꯪꯁꯤꯡꯗ ꯅꯨꯃꯤꯠ ꯈꯨꯗꯤꯡꯒꯤ ꯇꯝꯕꯤꯔꯤ"],
		Cherokee: ["chr", threeDays("chr")],
		Adlam: ["ff-Adlm", threeDays("ff-Adlm"), "rtl"],
		NKo: ["nqo", threeDays("nqo"), "rtl"],
		"Ol Chiki": ["sat", threeDays("sat")],
		Syriac: ["syr", threeDays("syr"), "rtl"],
		Vai: ["vai", threeDays("vai")],
	}),
	Tibetan: {
		font: "Noto Serif Tibetan",
		lang: "bo",
		text: "ཐེངས་དང་པོར་རི་ལ་འཛེག་མཁན་གྱི་སློབ་ཕྲུག་ཚོར་ལམ་བདེ་པོ་ལྔ་དང་བསླབ་བྱ་ཁ་ཤས་བསྒྲིགས་ཡོད།",
	},
};
