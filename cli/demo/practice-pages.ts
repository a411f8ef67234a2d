/** What the dental practice tells the public. Its website shows these, and the website's assistant knows them. */
export const PRACTICE_PAGES = [
  {
    path: "/treatments",
    title: "Treatments and prices",
    teaser: "Check-ups from 55 euros, and instalments without interest.",
    paragraphs: [
      "A check-up costs 55 euros, and is free for children under 12. A cleaning with the hygienist costs 80 euros. A white filling costs from 120 euros. A ceramic crown costs 690 euros.",
      "Treatment above 500 euros can be paid in six monthly instalments, without interest.",
    ],
  },
  {
    path: "/visit",
    title: "Opening hours and parking",
    teaser: "Six days a week, with free parking behind the practice.",
    paragraphs: [
      "We are open from 8:00 to 18:00, Monday to Friday. On Saturdays we are open from 9:00 to 13:00. On Sundays and public holidays we are closed.",
      "You can park free of charge in the yard behind the practice. The entrance has a ramp for wheelchairs.",
    ],
  },
  {
    path: "/emergencies",
    title: "Emergencies",
    teaser: "In pain? We keep two appointments free every weekday.",
    paragraphs: [
      "If you have toothache, swelling or a broken tooth, come at 11:30 or at 16:30 on any weekday.",
      "If a tooth is knocked out, put it in milk and come at once. If you have trouble breathing or swallowing, call 112.",
    ],
  },
];
